/** The admin port, and the local commands' side of it. */
@NullMarked
package io.fareswitch.gateway.admin;

import org.jspecify.annotations.NullMarked;
