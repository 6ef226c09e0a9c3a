/** The record layouts of clearing files, declared as data, and the one writer of them. */
@NullMarked
package io.fareswitch.replay.layout;

import org.jspecify.annotations.NullMarked;
