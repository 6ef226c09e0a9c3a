package io.fareswitch.bench;

import io.fareswitch.bench.stack.Stack.Tuning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Changes to the configuration of the switch being measured. */
final class SettingsOption {
    @Option(
            names = "--set",
            paramLabel = "TABLE.KEY=VALUE",
            description = "A setting for our switch, as in --set limits.in_flight=20000. May be repeated.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    Tuning with(List<String> jvmOptions) {
        if (settings.containsKey("journal.durability")) {
            throw new ParameterException(
                    command.commandLine(), "--set cannot change journal.durability: each experiment sets it");
        }
        return new Tuning(jvmOptions, 1, settings);
    }
}
