/** The centre's SM2 key: its certificate, its signatures, and the files that they come in. */
@NullMarked
package io.fareswitch.gateway.signing;

import org.jspecify.annotations.NullMarked;
