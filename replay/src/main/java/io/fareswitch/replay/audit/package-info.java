/** Proves a journal: every record whole, every decision repeatable, every day balanced. */
@NullMarked
package io.fareswitch.replay.audit;

import org.jspecify.annotations.NullMarked;
