/** The one inbox and the one outbox, to which every way of moving files leads. */
@NullMarked
package io.fareswitch.gateway.exchange;

import org.jspecify.annotations.NullMarked;
