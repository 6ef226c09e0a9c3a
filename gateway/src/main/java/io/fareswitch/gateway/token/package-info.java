/** A PKCS#11 token: its library, its sessions, and the threads that keep callers from waiting on it for long. */
@NullMarked
package io.fareswitch.gateway.token;

import org.jspecify.annotations.NullMarked;
