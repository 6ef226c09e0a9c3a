/** The certificates and contexts of TLS, for the console and for members' links. */
@NullMarked
package io.fareswitch.gateway.tls;

import org.jspecify.annotations.NullMarked;
