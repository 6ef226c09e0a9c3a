package io.fareswitch.bench.rival;

import io.fareswitch.bench.traffic.Member;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.netty.util.ResourceLeakDetector;
import java.net.InetAddress;
import java.sql.SQLException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;

/** The stateless rival, or with a database to commit to, the database rival. */
public final class NettySwitch {
    /** The variable that holds the database's JDBC address. Without it nothing is stored. */
    public static final String DATABASE_URL = "RIVAL_DATABASE_URL";

    /** The system property that holds the number of connections to it. */
    public static final String POOL = "rival.pool";

    public static final int SMALL_POOL = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);

    private static final int MAX_JOINED_FLUSHES = 256;

    private NettySwitch() {}

    /** Takes the number of event loops, then each member's port. */
    public static void main(String[] arguments) throws SQLException, InterruptedException, ExecutionException {
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
        String database = System.getenv(DATABASE_URL);
        int connections = Integer.getInteger(POOL, SMALL_POOL);
        Router router = new Router(database == null ? Store.NOTHING : new PostgresStore(database, connections));
        boolean epoll = Epoll.isAvailable();
        EventLoopGroup loops = new MultiThreadIoEventLoopGroup(
                Integer.parseInt(arguments[0]), epoll ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
        for (Member member : Member.ALL) {
            new ServerBootstrap()
                    .group(loops)
                    .channel(epoll ? EpollServerSocketChannel.class : NioServerSocketChannel.class)
                    .childOption(ChannelOption.TCP_NODELAY, true)
                    .childOption(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
                    .childHandler(pipelineOf(member, router))
                    .bind(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[1 + member.number()]))
                    .get();
        }
        System.out.println("the rival is ready on " + (epoll ? "native epoll" : "NIO"));
        loops.scheduleAtFixedRate(router::expire, 1, 1, TimeUnit.SECONDS).get();
    }

    private static ChannelInitializer<Channel> pipelineOf(Member member, Router router) {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel link) {
                link.pipeline()
                        .addLast(new FlushConsolidationHandler(MAX_JOINED_FLUSHES, true))
                        .addLast(new FrameCodec(member, router));
            }
        };
    }
}
