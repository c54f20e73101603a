// Gives the SDK's engine the `engine` global of hosts/xs/probe.c.
function install() {
	return native("installProbe").call(this);
}
install();
