package io.fareswitch.gateway.ftp;

import io.fareswitch.gateway.exchange.TransferException;
import io.fareswitch.gateway.folders.Accounts;
import io.fareswitch.gateway.folders.Door;
import io.fareswitch.gateway.folders.Draft;
import io.fareswitch.gateway.folders.Folders;
import io.fareswitch.gateway.folders.Place;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.apache.ftpserver.command.Command;
import org.apache.ftpserver.command.CommandFactory;
import org.apache.ftpserver.command.CommandFactoryFactory;
import org.apache.ftpserver.ftplet.DataConnection;
import org.apache.ftpserver.ftplet.DataType;
import org.apache.ftpserver.ftplet.DefaultFtpReply;
import org.apache.ftpserver.ftplet.FtpReply;
import org.apache.ftpserver.impl.FtpIoSession;
import org.apache.ftpserver.impl.FtpServerContext;
import org.apache.ftpserver.impl.ServerDataConnectionFactory;
import org.apache.ftpserver.impl.ServerFtpStatistics;
import org.apache.ftpserver.usermanager.impl.BaseUser;
import org.jspecify.annotations.Nullable;

/** The commands that are served: the library's for looking and fetching, and our own for all that changes anything. */
final class FtpCommands implements CommandFactory {
    private static final Set<String> LIBRARY = Set.of(
            "QUIT", "NOOP", "SYST", "OPTS", "STRU", "ABOR", "PWD", "CWD", "CDUP", "PASV", "EPSV", "PORT", "EPRT",
            "LIST", "NLST", "MLSD", "MLST", "SIZE", "MDTM", "REST", "RETR", "RNFR");
    private static final String FEATURES =
            "Features\n SIZE\n MDTM\n MFMT\n REST STREAM\n MLST Size*;Modify*;Type*;Perm\n"
                    + " EPSV\n EPRT\n UTF8\n TVFS\nEnd";
    private static final int MAX_LOGIN_FAILURES = 3;

    private final CommandFactory library = new CommandFactoryFactory().createCommandFactory();
    private final Accounts accounts;
    private final Door door;

    FtpCommands(Accounts accounts, Door door) {
        this.accounts = accounts;
        this.door = door;
    }

    @Override
    public Command getCommand(String name) {
        return (session, context, request) -> {
            Visit.of(session).onCommand(session, request);
            // ASCII mode would rewrite line ends, and break a file's MAC.
            session.setDataType(DataType.BINARY);
            if (LIBRARY.contains(name)) {
                library.getCommand(name).execute(session, context, request);
                return;
            }
            FtpReply reply = answer(session, context, name, Objects.requireNonNullElse(request.getArgument(), ""));
            session.resetState();
            session.write(reply);
            if (reply.getCode() == 421) {
                session.closeOnFlush();
            }
        };
    }

    private FtpReply answer(FtpIoSession session, FtpServerContext context, String name, String argument) {
        String upper = argument.toUpperCase(Locale.ROOT);
        return switch (name) {
            case "USER", "PASS" ->
                session.isLoggedIn()
                        ? new DefaultFtpReply(503, "Logged in already.")
                        : name.equals("USER") ? user(session, argument) : password(session, context, argument);
            case "FEAT" -> new DefaultFtpReply(211, FEATURES);
            case "TYPE" -> new DefaultFtpReply(200, "Files always travel in binary.");
            case "MODE" -> new DefaultFtpReply(upper.equals("S") ? 200 : 504, "The mode is always S.");
            case "ALLO" -> new DefaultFtpReply(202, "There is no need.");
            case "MFMT" ->
                new DefaultFtpReply(
                        213, "Modify=" + argument.replaceAll("\\p{Cntrl}", "").replaceFirst(" ", "; "));
            case "SITE" ->
                upper.matches("(CHMOD|UTIME) .*") ? new DefaultFtpReply(200, "Attributes are ignored.") : unsupported();
            case "STOR", "APPE", "RNTO", "DELE", "MKD" -> change(session, name, argument);
            default -> unsupported();
        };
    }

    private static FtpReply unsupported() {
        return new DefaultFtpReply(502, "This server does not do that.");
    }

    private static FtpReply user(FtpIoSession session, String name) {
        session.setUserArgument(name);
        return new DefaultFtpReply(331, "Give the password.");
    }

    private FtpReply password(FtpIoSession session, FtpServerContext context, String password) {
        String name = session.getUserArgument();
        if (name == null) {
            return new DefaultFtpReply(503, "Give USER first.");
        }
        InetAddress peer = ((InetSocketAddress) session.getRemoteAddress()).getAddress();
        if (session.getFailedLogins() >= MAX_LOGIN_FAILURES) {
            return new DefaultFtpReply(421, "Too many tries.");
        }
        if (!accounts.hasPassword(name, peer, password)) {
            session.increaseFailedLogins();
            return new DefaultFtpReply(530, "The user, the password or the address is wrong.");
        }
        Folders folders = accounts.foldersOf(name);
        if (!door.logIn(Visit.of(session), folders.member())) {
            return new DefaultFtpReply(421, "Too many connections.");
        }
        BaseUser user = new BaseUser();
        user.setName(name);
        session.setUser(user);
        session.setLogin(new FolderView(folders));
        ((ServerFtpStatistics) context.getFtpStatistics()).setLogin(session);
        return new DefaultFtpReply(230, "Logged in.");
    }

    private static FtpReply change(FtpIoSession session, String name, String path) {
        FolderView view = (FolderView) session.getFileSystemView();
        Place place = view.resolve(path);
        try {
            return switch (name) {
                case "RNTO" -> rename(session, view.folders, place);
                case "DELE" -> {
                    view.folders.delete(place);
                    yield new DefaultFtpReply(250, "Deleted.");
                }
                case "MKD" -> {
                    view.folders.makeFolder(place);
                    yield new DefaultFtpReply(257, "\"" + place + "\" is there.");
                }
                default -> store(session, view.folders, place, name.equals("APPE"));
            };
        } catch (IOException | RuntimeException e) {
            return new DefaultFtpReply(e instanceof TransferException ? 550 : 451, view.folders.explain(e));
        }
    }

    private static FtpReply rename(FtpIoSession session, Folders folders, Place to) throws IOException {
        if (!(session.getRenameFrom() instanceof ListedFile from)) {
            return new DefaultFtpReply(503, "Give RNFR first.");
        }
        Visit visit = Visit.of(session);
        visit.waitsForExaminer(true);
        try {
            return new DefaultFtpReply(250, folders.rename(from.place(), to).summary());
        } finally {
            session.updateLastAccessTime();
            visit.waitsForExaminer(false);
        }
    }

    private static FtpReply store(FtpIoSession session, Folders folders, Place place, boolean appends)
            throws IOException {
        ServerDataConnectionFactory data = session.getDataConnection();
        if (data.getInetAddress() == null) {
            return new DefaultFtpReply(503, "Give PASV or PORT first.");
        }
        try (Draft draft = folders.write(place)) {
            draft.resumeAt(appends ? draft.size() : session.getFileOffset());
            session.write(new DefaultFtpReply(150, "Send it."));
            DataConnection connection;
            try {
                connection = data.openConnection();
            } catch (Exception e) {
                return new DefaultFtpReply(425, "The data connection did not open.");
            }
            connection.transferFromClient(session.getFtpletSession(), new Appending(draft));
            return new DefaultFtpReply(226, "Received. Rename it to hand it in.");
        } finally {
            data.closeDataConnection();
        }
    }

    private static final class Appending extends OutputStream {
        private final Draft draft;
        private @Nullable IOException failure;

        Appending(Draft draft) {
            this.draft = draft;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        /** The library flushes again after a failure, and the first reason is the true one. */
        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (failure != null) {
                throw failure;
            }
            try {
                draft.write(draft.size(), ByteBuffer.wrap(bytes, offset, length));
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }
    }
}
