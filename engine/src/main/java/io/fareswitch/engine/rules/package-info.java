/** The switching rules of JT/T 978.3 §5: what the centre does about each event. */
@NullMarked
package io.fareswitch.engine.rules;

import org.jspecify.annotations.NullMarked;
