/** The JSON configuration, and a streaming reader that claims memory and says where a fault lies. */
package io.graphkin.format.json;
