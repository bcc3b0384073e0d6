using System.Net;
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
        if (layers.FirstOrDefault(layer => System.Text.Encoding.UTF8.GetByteCount(layer.Name) > LongestName) is { } tooLong)
            throw new DrainageException(ErrorId.InvalidArgument, $"The table name '{tooLong.Name}' is longer than {LongestName} bytes. Shorten -TablePrefix.");

        work.Progress.Begin("Writing to PostGIS");
        using var scope = new GdalScope(("PG_USE_COPY", "YES"));
        using Dataset database = Connect();
        var writer = new LayerWriter(database);
        try
        {
            if (!writer.Execute("SELECT 1 FROM pg_extension WHERE extname = 'postgis'"))
                throw new GdalException("the database lacks PostGIS (CREATE EXTENSION postgis adds it)");
            string[] options = [$"SCHEMA={schema}", "EXTRACT_SCHEMA_FROM_LAYER_NAME=NO", "LAUNDER=NO", "GEOMETRY_NAME=geom", "FID=fid"];
            writer.InTransaction(() =>
            {
                // GDAL lists the tables when it creates its first, and would not see a later one go.
                Array.ForEach(layers, layer => MakeWay(writer, layer, replace));
                Array.ForEach(layers, layer => writer.Create(layer, crs, options, fixedWidths: false, work));
            });
        }
        catch (GdalException error)
        {
            throw new DrainageException(
                ErrorId.WriteFailed,
                $"Cannot write to schema '{schema}': {Safe(error.Message)}. Check that the schema exists, that you may create tables in it and that no view needs the old ones. Nothing was changed.");
        }
    }

    private static string Identifier(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>As hexadecimal, which needs no escaping whatever the server's settings.</summary>
    private static string Literal(string text) => $"convert_from(decode('{Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes(text))}', 'hex'), 'UTF8')";

    [GeneratedRegex(@"password\s*=\s*(?:'(?<secret>(?:\\.|[^'])+)'|(?<secret>[^\s&]+))|://[^:/@]*:(?<secret>.+)@", RegexOptions.IgnoreCase)]
    private static partial Regex Passwords();

    private void MakeWay(LayerWriter writer, VectorLayer layer, bool replace)
    {
        string table = $"{Identifier(schema)}.{Identifier(layer.Name)}";
        if (!writer.Execute($"SELECT 1 WHERE to_regclass({Literal(table)}) IS NOT NULL"))
            return;
        if (!replace)
            throw new DrainageException(ErrorId.OutputExists, $"The table {table} already exists. Add -Force to replace it, or choose another -Schema or -TablePrefix.");

        // GDAL's own overwrite would cascade, and drop the user's views with the table.
        writer.Execute($"DROP TABLE {table}");
    }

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
            // When libpq cannot parse the string it quotes pieces of it, which may be pieces of a password.
            string reason = error.Message.Contains("connection to server", StringComparison.Ordinal) ? Safe(error.Message) : "the connection string names no server that answers";
            throw new DrainageException(
                ErrorId.WriteFailed, $"Cannot connect to PostgreSQL: {reason}. Check -Credential, and write -ConnectionString like 'host=db port=5432 dbname=gis'.");
        }
    }

    private string Safe(string message) => Passwords().Matches(connection).Select(match => match.Groups["secret"].Value)
        .SelectMany(secret => new[] { secret, Uri.UnescapeDataString(secret) }).Append(credential?.Password ?? "").Where(secret => secret.Length > 0)
        .Aggregate(message.ReplaceLineEndings(" "), (text, secret) => text.Replace(secret, "***", StringComparison.Ordinal));
}
