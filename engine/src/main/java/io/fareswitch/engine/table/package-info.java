/** Tables of small rows, in which the rules of cards and terminals keep what they remember. */
@NullMarked
package io.fareswitch.engine.table;

import org.jspecify.annotations.NullMarked;
