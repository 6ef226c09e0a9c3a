/** The stream protocol, 8000 to 8410 (JT/T §8.1.1), as server and as client. */
@NullMarked
package io.fareswitch.gateway.stream;

import org.jspecify.annotations.NullMarked;
