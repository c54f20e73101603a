// Stands in for the header in which mcconfig gives a module's C its property names.

extern xsIdentifier xsID_buffer;
