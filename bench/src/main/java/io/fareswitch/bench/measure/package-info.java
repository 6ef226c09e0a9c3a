/** The experiments: who runs when, for how long, and what is divided by what. */
@NullMarked
package io.fareswitch.bench.measure;

import org.jspecify.annotations.NullMarked;
