/** The way in for terminals of both kinds: their ports, on a thread of their own. */
@NullMarked
package io.fareswitch.gateway.terminal;

import org.jspecify.annotations.NullMarked;
