package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.replay.examination.Receipt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fetch", description = "Have the running switch fetch an upload from its member's own server.")
final class FilesFetchCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Option(names = "--member", required = true, paramLabel = "ID", description = "The member's institution code.")
    private String member;

    @Parameters(paramLabel = "NAME", description = "The file's name.")
    private String name;

    @Override
    public Integer call() {
        Receipt receipt = config.runningSwitch().fetch(new Operations.Fetch(member, name, FilesCommand.dateIn(name)));
        receipt.remarks().forEach(remark -> out().println(receipt.name() + ": " + remark));
        out().println(receipt.summary());
        return 0;
    }
}
