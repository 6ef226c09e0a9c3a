/**
 * The console in a browser: its pages, who has signed in, and what each of them is shown. None of it is on the hot
 * path.
 */
@NullMarked
package io.fareswitch.gateway.console;

import org.jspecify.annotations.NullMarked;
