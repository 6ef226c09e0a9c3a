/** The FTP server (Q/CUP 006.3 §2.2). */
@NullMarked
package io.fareswitch.gateway.ftp;

import org.jspecify.annotations.NullMarked;
