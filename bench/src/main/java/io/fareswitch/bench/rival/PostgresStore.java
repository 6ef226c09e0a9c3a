package io.fareswitch.bench.rival;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Commits every message to PostgreSQL. Each connection of the pool has a thread that takes all that is waiting, and
 * inserts it with one prepared batch and one commit. An answer is a row of its own, which is cheaper than an update.
 */
final class PostgresStore implements Store {
    private static final int MAX_BATCH = 2048;

    private final BlockingQueue<Row> waiting = new LinkedBlockingQueue<>();

    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    private record Row(String identity, int type, int member, byte[] message, Runnable then) {}

    PostgresStore(String url, int connections) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE TABLE messages (
                        identity text COLLATE "C", type smallint, member smallint NOT NULL, message bytea NOT NULL,
                        PRIMARY KEY (identity, type))""");
        }
        for (int i = 0; i < connections; i++) {
            new Thread(() -> write(url + "&reWriteBatchedInserts=true&prepareThreshold=1"), "writer-" + i).start();
        }
    }

    @Override
    public void save(String identity, int type, int member, byte[] message, Runnable then) {
        waiting.add(new Row(identity, type, member, message, then));
    }

    private void write(String url) {
        try (Connection connection = DriverManager.getConnection(url);
                PreparedStatement insert = connection.prepareStatement("INSERT INTO messages VALUES (?, ?, ?, ?)")) {
            connection.setAutoCommit(false);
            List<Row> batch = new ArrayList<>();
            while (true) {
                batch.add(waiting.take());
                waiting.drainTo(batch, MAX_BATCH - 1);
                for (Row row : batch) {
                    insert.setString(1, row.identity());
                    insert.setShort(2, (short) row.type());
                    insert.setShort(3, (short) row.member());
                    insert.setBytes(4, row.message());
                    insert.addBatch();
                }
                insert.executeBatch();
                connection.commit();
                batch.forEach(row -> row.then().run());
                batch.clear();
            }
        } catch (SQLException | InterruptedException e) {
            throw new IllegalStateException("a batch was not committed", e);
        }
    }
}
