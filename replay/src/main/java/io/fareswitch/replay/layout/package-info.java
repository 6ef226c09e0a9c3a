/** The record layouts of clearing files, declared as data, with their writer and the reader of sequential files. */
@NullMarked
package io.fareswitch.replay.layout;

import org.jspecify.annotations.NullMarked;
