/** A simulated day: three cities that trade through a real switch, and keep books of their own to check it by. */
@NullMarked
package io.fareswitch.gateway.demo;

import org.jspecify.annotations.NullMarked;
