/** The running process, wired together in {@link io.fareswitch.gateway.Switch}. */
@NullMarked
package io.fareswitch.gateway;

import org.jspecify.annotations.NullMarked;
