/** The deterministic state machine: events in, facts and messages out. */
@NullMarked
package io.fareswitch.engine;

import org.jspecify.annotations.NullMarked;
