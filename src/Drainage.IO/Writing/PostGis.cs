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

    /// <summary>The schema of a connection's temporary tables.</summary>
    private const string Temporary = "pg_temp";

    public void Write(VectorLayer[] layers, CoordinateSystem? crs, bool replace, Work work)
    {
        foreach (VectorLayer layer in layers)
        {
            if (Encoding.UTF8.GetByteCount(layer.Name) > LongestName)
                throw NameTooLong(layer.Name);
        }

        work.Progress.Begin("Writing to PostGIS");
        using var scope = new GdalScope(("PG_USE_COPY", "YES"));
        using Dataset database = Connect(work);
        var writer = new LayerWriter(database);
        try
        {
            if (!writer.Execute("SELECT 1 FROM pg_extension WHERE extname = 'postgis'"))
                throw new GdalException("the database lacks PostGIS (CREATE EXTENSION postgis adds it)");
            writer.InTransaction(() => WriteTables(writer, layers, crs, replace, work));
        }
        catch (GdalException error)
        {
            throw WriteFailed(error);
        }
    }

    /// <summary>A password after its keyword, quoted or bare, or in a URI.</summary>
    [GeneratedRegex(
        @"password\s*=\s*(?:'(?<secret>(?:\\.|[^'])+)'|(?<secret>[^\s&]+))|://[^:/@]*:(?<secret>.+)@",
        RegexOptions.IgnoreCase)]
    private static partial Regex Passwords();

    /// <summary>libpq takes either scheme, but GDAL only the longer.</summary>
    [GeneratedRegex("^postgres(ql)?://", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme();

    private static string[] TableOptions(string schema) =>
    [
        $"SCHEMA={schema}", "EXTRACT_SCHEMA_FROM_LAYER_NAME=NO", "LAUNDER=NO", "GEOMETRY_NAME=geom",
        $"FID={TableRefill.Key}",
    ];

    private Dataset Connect(Work work)
    {
        Drivers.ForWriting(Drivers.PostgreSql);
        string text = connection.StartsWith("PG:", StringComparison.OrdinalIgnoreCase) ? connection[3..] : connection;
        string name = "PG:" + Scheme().Replace(text.TrimStart(), "postgresql://");
        string[] login = credential is null ? [] : [$"USER={credential.UserName}", $"PASSWORD={credential.Password}"];
        try
        {
            // A server that does not answer keeps the call waiting, so Ctrl+C leaves it behind.
            Task<Dataset> opening = Task.Run(() => Dataset.OpenVector(name, [Drivers.PostgreSql], update: true, login));
            return opening.WaitAsync(work.Cancellation).GetAwaiter().GetResult();
        }
        catch (GdalException error)
        {
            throw CannotConnect(error);
        }
    }

    private void WriteTables(LayerWriter writer, VectorLayer[] layers, CoordinateSystem? crs, bool replace, Work work)
    {
        TableRefill.LimitWaits(writer);
        VectorLayer[] present = Array.FindAll(
            layers, layer => writer.Execute($"SELECT 1 WHERE {SqlText.NumberOf(TableOf(layer))} IS NOT NULL"));
        if (present.Length > 0 && !replace)
            throw TableExists(TableOf(present[0]));

        // New rows wait in temporary tables, so that readers of the old ones are held up only at the end.
        var refills = new List<TableRefill>();
        foreach (VectorLayer layer in present)
        {
            VectorLayer fresh = layer with { Name = $"drainage_{Guid.NewGuid():N}" };
            writer.Create(fresh, crs, [.. TableOptions(Temporary), "SPATIAL_INDEX=NONE"], fixedWidths: false, work);
            refills.Add(new(writer, TableOf(layer), SqlText.Table(Temporary, fresh.Name)));
        }

        foreach (VectorLayer layer in layers.Except(present))
            writer.Create(layer, crs, TableOptions(schema), fixedWidths: false, work);
        foreach (TableRefill refill in refills)
            refill.Run(work);
        work.ThrowIfStopped();
    }

    private string TableOf(VectorLayer layer) => SqlText.Table(schema, layer.Name);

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
        new(Problem.LongTableName, $"The table name '{table}' is longer than {LongestName} bytes."));

    private static DrainageException TableExists(string table) =>
        new(ErrorId.OutputExists, new(Problem.TableExists, $"The table {table} already exists."));

    /// <summary>GDAL's error is not kept as the cause, since it may hold a password.</summary>
    private DrainageException WriteFailed(GdalException error) => new(
        ErrorId.WriteFailed,
        $"Cannot write to schema '{schema}': {WithoutSecrets(error.Message)}. Check that the schema exists, "
        + "that you may create or fill its tables, and that spatial_ref_sys has the CRS. Nothing was changed.");

    private DrainageException CannotConnect(GdalException error)
    {
        // When libpq cannot parse the string it quotes pieces of it, which may be pieces of a password.
        bool wasParsed = error.Message.Contains("connection to server", StringComparison.Ordinal);
        string reason = wasParsed
            ? WithoutSecrets(error.Message)
            : "the connection string names no server that answers";
        return new(ErrorId.WriteFailed, new(Problem.NoConnection, $"Cannot connect to PostgreSQL: {reason}."));
    }
}
