/** Members' TCP links (JT/T 978.3 §10.3 and §10.4): accepting, dialling, framing, routing and flow control. */
@NullMarked
package io.fareswitch.gateway.link;

import org.jspecify.annotations.NullMarked;
