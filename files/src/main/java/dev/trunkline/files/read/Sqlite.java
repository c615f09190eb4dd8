package dev.trunkline.files.read;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;

/** Opens the databases that GeoPackages are. */
public final class Sqlite {
    private Sqlite() {}

    /** Opens a database by its file's URI. */
    public static Connection open(String location, SQLiteConfig config) throws SQLException, IOException {
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception | LinkageError e) {
            throw new IOException(
                    "SQLite's library cannot be loaded; name a folder from which programs may run, with -Dorg.sqlite.tmpdir in JAVA_OPTS",
                    e);
        }
        return config.createConnection("jdbc:sqlite:" + location);
    }

    /** The name of a table or a column, safe in a statement whatever it holds. */
    public static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
