/** A journal record: one event, then the facts drawn from it. */
@NullMarked
package io.fareswitch.engine.record;

import org.jspecify.annotations.NullMarked;
