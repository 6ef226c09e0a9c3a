/** Clears each closed day off the hot path, and publishes its files whole or not at all. */
@NullMarked
package io.fareswitch.gateway.publishing;

import org.jspecify.annotations.NullMarked;
