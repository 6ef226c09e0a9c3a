package io.fareswitch.gateway.ftp;

import io.fareswitch.gateway.folders.Door;
import io.fareswitch.gateway.pipeline.Daemons;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ftpserver.ftplet.FtpRequest;
import org.apache.ftpserver.impl.FtpIoSession;
import org.apache.mina.core.buffer.IoBuffer;
import org.apache.mina.core.filterchain.IoFilterAdapter;
import org.apache.mina.core.session.IoSession;
import org.jspecify.annotations.Nullable;

/**
 * Bounds one control connection. The library's own idle timeout is not used: it would end a connection that had waited
 * for the examiner, and never one whose download has stalled.
 */
final class Visit extends IoFilterAdapter {
    private static final String NAME = "visit";
    private static final int MAX_BACKLOG_BYTES = 64 * 1024;

    private final IoSession connection;
    private final long beganNs = System.nanoTime();
    private final AtomicLong backlogBytes = new AtomicLong();
    private volatile @Nullable FtpIoSession session;
    private volatile boolean waiting;

    private Visit(IoSession connection) {
        this.connection = connection;
    }

    static Visit begin(IoSession connection) {
        Visit visit = new Visit(connection);
        connection.getFilterChain().addFirst(NAME, visit);
        connection.setAttribute(NAME, visit);
        return visit;
    }

    static Visit of(FtpIoSession session) {
        return (Visit) session.getAttribute(NAME);
    }

    @Override
    public void messageReceived(NextFilter next, IoSession from, Object message) {
        if (backlogBytes.addAndGet(((IoBuffer) message).remaining()) > MAX_BACKLOG_BYTES
                || connection.getScheduledWriteBytes() > MAX_BACKLOG_BYTES) {
            connection.closeNow();
        } else {
            next.messageReceived(from, message);
        }
    }

    void onCommand(FtpIoSession from, FtpRequest request) {
        session = from;
        backlogBytes.updateAndGet(
                bytes -> Math.max(0, bytes - request.getRequestLine().length() - "\r\n".length()));
    }

    void waitsForExaminer(boolean waits) {
        waiting = waits;
    }

    /** Ends it if it has been idle, or a stranger, for too long. */
    void check(Duration idle) {
        FtpIoSession known = session;
        if (known == null || !known.isLoggedIn()) {
            if (System.nanoTime() - beganNs > Door.TIME_TO_LOG_IN.toNanos()) {
                connection.closeNow();
            }
        } else if (!waiting
                && System.currentTimeMillis()
                                - known.getLastAccessTime().toInstant().toEpochMilli()
                        > idle.toMillis()) {
            connection.closeNow();
        }
    }

    /** Frees a thread that is stuck in a transfer. */
    void closeData() {
        FtpIoSession known = session;
        if (known != null) {
            // This waits for as long as the data connection is being opened.
            Daemons.start("fareswitch-ftp-closing", known.getDataConnection()::closeDataConnection);
        }
    }
}
