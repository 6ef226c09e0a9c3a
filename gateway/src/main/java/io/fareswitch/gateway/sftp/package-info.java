/** The SFTP server (Q/CUP 006.3 §2.3). */
@NullMarked
package io.fareswitch.gateway.sftp;

import org.jspecify.annotations.NullMarked;
