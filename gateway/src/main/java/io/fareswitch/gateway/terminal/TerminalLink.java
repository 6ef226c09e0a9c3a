package io.fareswitch.gateway.terminal;

import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.config.TerminalAccess;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.agrona.CloseHelper;

/** One terminal's connection. It reads no further frame until the last has been answered. */
final class TerminalLink {
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

    /** The ports, as a link needs them. */
    interface Owner {
        long nowNs();

        void ask(TerminalLink link, byte[] call);

        /** The reason is empty if the terminal simply left. */
        void onGone(TerminalLink link, String why);
    }

    final long id;
    final Protocol protocol;

    private final SocketChannel channel;
    private final SelectionKey key;
    private final Conversation conversation;
    private final TerminalAccess access;
    private final Owner owner;
    private final ByteBuffer in;
    private ByteBuffer out = NOTHING;
    private boolean asking;
    private boolean ended;
    private String why = "";
    private long idleAtNs;

    /** When a frame that has begun, in either direction, must have ended. */
    private long stuckAtNs = Long.MAX_VALUE;

    TerminalLink(long id, SelectionKey key, TerminalService service, TerminalAccess access, Owner owner) {
        this.id = id;
        this.key = key;
        this.access = access;
        this.owner = owner;
        protocol = service.protocol();
        channel = (SocketChannel) key.channel();
        conversation = service.open();
        in = ByteBuffer.allocate(service.maxFrameBytes());
        idleAtNs = owner.nowNs() + access.firstFrame().toNanos();
    }

    void onReady() {
        try {
            if (key.isWritable()) {
                channel.write(out);
            }
            ended |= key.isReadable() && channel.read(in) < 0;
            proceed();
        } catch (IOException e) {
            close("");
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    void onReply(byte[] reply) {
        asking = false;
        try {
            out = ByteBuffer.wrap(conversation.seal(reply));
            channel.write(out);
            proceed();
        } catch (IOException e) {
            close("");
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    void tick(long nowNs) {
        if (nowNs >= stuckAtNs) {
            close(out.hasRemaining() ? "it does not read its replies" : "a frame never ended");
        } else if (nowNs >= idleAtNs && !asking) {
            close("it was silent for too long");
        }
    }

    /** A link keeps its place until its call is answered, so that the calls in hand are bounded. */
    void close(String reason) {
        CloseHelper.quietClose(channel);
        why = why.isEmpty() ? reason : why;
        if (!asking) {
            owner.onGone(this, why);
            conversation.closed();
        }
    }

    private void proceed() throws IOException {
        while (!asking && !out.hasRemaining()) {
            Step step = conversation.read(in.flip());
            in.compact();
            if (step instanceof Step.HangUp hangUp) {
                close(hangUp.why());
                return;
            }
            if (step instanceof Step.More) {
                if (ended || !in.hasRemaining()) {
                    close(ended ? "" : "a frame is over " + in.capacity() + " bytes");
                    return;
                }
                break;
            }
            idleAtNs = owner.nowNs() + access.idleDrop().toNanos();
            stuckAtNs = Long.MAX_VALUE;
            if (step instanceof Step.Ask ask) {
                owner.ask(this, ask.call());
                asking = true;
            } else {
                out = ByteBuffer.wrap(((Step.Answer) step).wire());
                channel.write(out);
            }
        }
        boolean midFrame = !asking && (out.hasRemaining() || in.position() > 0);
        stuckAtNs = midFrame
                ? Math.min(stuckAtNs, owner.nowNs() + access.frameTimeout().toNanos())
                : Long.MAX_VALUE;
        key.interestOps((out.hasRemaining() ? SelectionKey.OP_WRITE : 0)
                | (in.hasRemaining() && !ended ? SelectionKey.OP_READ : 0));
    }

    private void fail(RuntimeException fault) {
        StackTraceElement[] stack = fault.getStackTrace();
        close("the centre failed with " + fault.getClass().getName() + (stack.length == 0 ? "" : " at " + stack[0]));
    }
}
