/** The transfer protocol of the city files (JT/T §9.3). */
@NullMarked
package io.fareswitch.gateway.city;

import org.jspecify.annotations.NullMarked;
