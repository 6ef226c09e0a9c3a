package io.fareswitch.bench;

import io.fareswitch.bench.stack.Stack.Tuning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** Changes to the configuration of the switch being measured. */
final class SettingsOption {
    @Option(
            names = "--set",
            paramLabel = "TABLE.KEY=VALUE",
            description = "A setting for our switch, as in --set limits.in_flight=20000. May be repeated.")
    private Map<String, String> settings = new LinkedHashMap<>();

    Tuning with(List<String> jvmOptions) {
        return new Tuning(jvmOptions, 1, settings);
    }
}
