/** Medians and spreads, as text, JSON and charts. */
@NullMarked
package io.fareswitch.bench.report;

import org.jspecify.annotations.NullMarked;
