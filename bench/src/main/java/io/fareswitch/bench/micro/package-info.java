/** JMH benchmarks of the steps that a message takes. */
@NullMarked
package io.fareswitch.bench.micro;

import org.jspecify.annotations.NullMarked;
