/** A settlement day as one HTML page, which fetches nothing and runs no script. */
@NullMarked
package io.fareswitch.gateway.report;

import org.jspecify.annotations.NullMarked;
