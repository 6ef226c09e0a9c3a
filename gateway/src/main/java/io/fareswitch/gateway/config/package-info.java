/** Reads the configuration file, and says exactly what is wrong with one. */
@NullMarked
package io.fareswitch.gateway.config;

import org.jspecify.annotations.NullMarked;
