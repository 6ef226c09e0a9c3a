/** Keys and ciphers, behind {@link io.fareswitch.gateway.crypto.SecurityModule}. */
@NullMarked
package io.fareswitch.gateway.crypto;

import org.jspecify.annotations.NullMarked;
