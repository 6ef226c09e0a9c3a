/** The way of an event: ring, unseal, decide, journal, sync, seal. */
@NullMarked
package io.fareswitch.gateway.pipeline;

import org.jspecify.annotations.NullMarked;
