/** Counting what the switch does without slowing it, and the counts in the form that Prometheus reads. */
@NullMarked
package io.fareswitch.gateway.metrics;

import org.jspecify.annotations.NullMarked;
