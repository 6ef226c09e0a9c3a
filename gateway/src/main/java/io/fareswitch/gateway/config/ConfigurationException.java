package io.fareswitch.gateway.config;

/** The configuration cannot be used. The message names the file, the line and the cause. */
public final class ConfigurationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ConfigurationException(String message) {
        super(message);
    }
}
