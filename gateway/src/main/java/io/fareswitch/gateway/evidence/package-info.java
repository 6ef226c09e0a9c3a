/** Signs each day's manifest, and verifies a data directory against the chain of them. */
@NullMarked
package io.fareswitch.gateway.evidence;

import org.jspecify.annotations.NullMarked;
