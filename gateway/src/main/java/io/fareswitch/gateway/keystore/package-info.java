/** Members' keys at rest: one encrypted file, and the passphrase that opens it. */
@NullMarked
package io.fareswitch.gateway.keystore;

import org.jspecify.annotations.NullMarked;
