package io.fareswitch.gateway.ftp;

import io.fareswitch.gateway.folders.Entry;
import io.fareswitch.gateway.folders.Folders;
import io.fareswitch.gateway.folders.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Optional;
import org.apache.ftpserver.ftplet.FtpFile;

/** A path for the library's commands that only look. Those that change anything do not come this way. */
record ListedFile(Folders folders, Place place, Optional<Entry> entry) implements FtpFile {
    static ListedFile at(Folders folders, Place place) {
        try {
            return new ListedFile(folders, place, Optional.of(folders.find(place)));
        } catch (IOException e) {
            return new ListedFile(folders, place, Optional.empty());
        }
    }

    @Override
    public String getAbsolutePath() {
        return place.toString();
    }

    @Override
    public String getName() {
        return place.name();
    }

    @Override
    public boolean isHidden() {
        return false;
    }

    @Override
    public boolean isDirectory() {
        return entry.filter(Entry::folder).isPresent();
    }

    @Override
    public boolean isFile() {
        return doesExist() && !isDirectory();
    }

    @Override
    public boolean doesExist() {
        return entry.isPresent();
    }

    @Override
    public boolean isReadable() {
        return doesExist();
    }

    @Override
    public boolean isWritable() {
        return entry.filter(Entry::writable).isPresent();
    }

    @Override
    public boolean isRemovable() {
        return isFile() && isWritable();
    }

    @Override
    public String getOwnerName() {
        return folders.member().id();
    }

    @Override
    public String getGroupName() {
        return folders.member().id();
    }

    @Override
    public int getLinkCount() {
        return 1;
    }

    @Override
    public long getLastModified() {
        return entry.map(Entry::changedMs).orElse(0L);
    }

    @Override
    public long getSize() {
        return entry.map(Entry::bytes).orElse(0L);
    }

    @Override
    public Object getPhysicalFile() {
        return place;
    }

    @Override
    public List<ListedFile> listFiles() {
        try {
            return folders.list(place).stream()
                    .map(each -> new ListedFile(folders, each.place(), Optional.of(each)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public InputStream createInputStream(long offset) throws IOException {
        return Channels.newInputStream(folders.read(place).position(offset));
    }

    @Override
    public OutputStream createOutputStream(long offset) throws IOException {
        throw new IOException("a listed file is only read");
    }

    @Override
    public boolean setLastModified(long time) {
        return false;
    }

    @Override
    public boolean mkdir() {
        return false;
    }

    @Override
    public boolean delete() {
        return false;
    }

    @Override
    public boolean move(FtpFile destination) {
        return false;
    }
}
