/** The inbox and the outbox as folders (Q/CUP 006.3 §2.2.2), and the logins to them, for SFTP and FTP alike. */
@NullMarked
package io.fareswitch.gateway.folders;

import org.jspecify.annotations.NullMarked;
