package io.fareswitch.gateway.ftp;

import io.fareswitch.gateway.folders.Folders;
import io.fareswitch.gateway.folders.Place;
import org.apache.ftpserver.ftplet.FileSystemView;
import org.apache.ftpserver.ftplet.FtpFile;

/** A member's folders, and where in them one connection is. */
final class FolderView implements FileSystemView {
    final Folders folders;

    private Place here;

    FolderView(Folders folders) {
        this.folders = folders;
        here = folders.home();
    }

    Place resolve(String path) {
        return path.equals("~") ? folders.home() : here.resolve(path);
    }

    @Override
    public FtpFile getHomeDirectory() {
        return ListedFile.at(folders, folders.home());
    }

    @Override
    public FtpFile getWorkingDirectory() {
        return ListedFile.at(folders, here);
    }

    @Override
    public boolean changeWorkingDirectory(String path) {
        Place there = resolve(path);
        boolean exists = folders.isFolder(there);
        here = exists ? there : here;
        return exists;
    }

    @Override
    public FtpFile getFile(String path) {
        return ListedFile.at(folders, resolve(path));
    }

    @Override
    public boolean isRandomAccessible() {
        return true;
    }

    @Override
    public void dispose() {
        // It holds nothing open.
    }
}
