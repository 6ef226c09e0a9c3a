/** The command line. Exit codes: 0 done, 1 a check failed or the work was refused, 2 wrong usage or settings. */
@NullMarked
package io.fareswitch.gateway.cli;

import org.jspecify.annotations.NullMarked;
