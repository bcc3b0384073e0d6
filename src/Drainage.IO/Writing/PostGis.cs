using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Drainage.IO.Features;
using Drainage.IO.Gdal;

namespace Drainage.IO.Writing;

/// <summary>Writes layers as tables, all or none. No message holds the connection string or the password.</summary>
/// <param name="connection">As libpq takes it: keywords, or a postgresql:// URI.</param>
internal sealed partial class PostGis(string connection, NetworkCredential? credential, string schema)
{
    /// <summary>PostgreSQL cuts names at 63 bytes, and GDAL adds 14 to name the index.</summary>
    private const int LongestName = 49;

    public void Write(VectorLayer[] layers, CoordinateSystem? crs, bool replace, Work work)
    {
        foreach (VectorLayer layer in layers)
        {
            if (Encoding.UTF8.GetByteCount(layer.Name) > LongestName)
                throw NameTooLong(layer.Name);
        }

        work.Progress.Begin("Writing to PostGIS");
        using var scope = new GdalScope(("PG_USE_COPY", "YES"));
        using Dataset database = Connect();
        var writer = new LayerWriter(database);
        try
        {
            if (!writer.Execute("SELECT 1 FROM pg_extension WHERE extname = 'postgis'"))
                throw new GdalException("the database lacks PostGIS (CREATE EXTENSION postgis adds it)");
            writer.InTransaction(() => CreateTables(writer, layers, crs, replace, work));
        }
        catch (GdalException error)
        {
            throw WriteFailed(error);
        }
    }

    private static string Identifier(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>As hexadecimal, which needs no escaping whatever the server's settings.</summary>
    private static string Literal(string text)
    {
        string hex = Convert.ToHexString(Encoding.UTF8.GetBytes(text));
        return $"convert_from(decode('{hex}', 'hex'), 'UTF8')";
    }

    /// <summary>A password after its keyword, quoted or bare, or in a URI.</summary>
    [GeneratedRegex(
        @"password\s*=\s*(?:'(?<secret>(?:\\.|[^'])+)'|(?<secret>[^\s&]+))|://[^:/@]*:(?<secret>.+)@",
        RegexOptions.IgnoreCase)]
    private static partial Regex Passwords();

    private Dataset Connect()
    {
        string text = connection.StartsWith("PG:", StringComparison.OrdinalIgnoreCase) ? connection[3..] : connection;
        string[] login = credential is null ? [] : [$"USER={credential.UserName}", $"PASSWORD={credential.Password}"];
        try
        {
            return Dataset.OpenVector("PG:" + text, ["PostgreSQL"], update: true, login);
        }
        catch (GdalException error)
        {
            throw CannotConnect(error);
        }
    }

    private void CreateTables(LayerWriter writer, VectorLayer[] layers, CoordinateSystem? crs, bool replace, Work work)
    {
        // GDAL lists the tables when it creates its first, and would not see a later one go.
        foreach (VectorLayer layer in layers)
            MakeWay(writer, layer, replace);

        string[] options =
            [$"SCHEMA={schema}", "EXTRACT_SCHEMA_FROM_LAYER_NAME=NO", "LAUNDER=NO", "GEOMETRY_NAME=geom", "FID=fid"];
        foreach (VectorLayer layer in layers)
            writer.Create(layer, crs, options, fixedWidths: false, work);
    }

    private void MakeWay(LayerWriter writer, VectorLayer layer, bool replace)
    {
        string table = $"{Identifier(schema)}.{Identifier(layer.Name)}";
        if (!writer.Execute($"SELECT 1 WHERE to_regclass({Literal(table)}) IS NOT NULL"))
            return;
        if (!replace)
            throw TableExists(table);

        // GDAL's own overwrite would cascade, and drop the user's views with the table.
        writer.Execute($"DROP TABLE {table}");
    }

    /// <summary>Each password, as typed and as a URI decodes it.</summary>
    private IEnumerable<string> Secrets()
    {
        foreach (Match match in Passwords().Matches(connection))
        {
            string secret = match.Groups["secret"].Value;
            yield return secret;
            yield return Uri.UnescapeDataString(secret);
        }

        yield return credential?.Password ?? "";
    }

    private string WithoutSecrets(string message)
    {
        string safe = message.ReplaceLineEndings(" ");
        foreach (string secret in Secrets().Where(secret => secret.Length > 0))
            safe = safe.Replace(secret, "***", StringComparison.Ordinal);
        return safe;
    }

    private static DrainageException NameTooLong(string table) => new(
        ErrorId.InvalidArgument,
        $"The table name '{table}' is longer than {LongestName} bytes. Shorten -TablePrefix.");

    private static DrainageException TableExists(string table) => new(
        ErrorId.OutputExists,
        $"The table {table} already exists. Add -Force to replace it, or choose another -Schema or -TablePrefix.");

    /// <summary>GDAL's error is not kept as the cause, since it may hold a password.</summary>
    private DrainageException WriteFailed(GdalException error) => new(
        ErrorId.WriteFailed,
        $"Cannot write to schema '{schema}': {WithoutSecrets(error.Message)}. Check that the schema exists, "
        + "that you may create tables in it and that no view needs the old ones. Nothing was changed.");

    private DrainageException CannotConnect(GdalException error)
    {
        // When libpq cannot parse the string it quotes pieces of it, which may be pieces of a password.
        bool wasParsed = error.Message.Contains("connection to server", StringComparison.Ordinal);
        string reason = wasParsed
            ? WithoutSecrets(error.Message)
            : "the connection string names no server that answers";
        return new(
            ErrorId.WriteFailed,
            $"Cannot connect to PostgreSQL: {reason}. "
            + "Check -Credential, and write -ConnectionString like 'host=db port=5432 dbname=gis'.");
    }
}
