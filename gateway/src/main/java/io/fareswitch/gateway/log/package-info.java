/** The process's log, behind SLF4J: one line an event, rate-limited, with card numbers masked. */
@NullMarked
package io.fareswitch.gateway.log;

import org.jspecify.annotations.NullMarked;
