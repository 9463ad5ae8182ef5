// AssemblyScript, compiled to WebAssembly by `npm run generate`. Addresses are in bytes; lengths and strides count
// floats, and the length of a row is a multiple of 8.

export * from './products';
export * from './rounded-products';
export * from './vectors';
export * from './activations';
export * from './optimiser';
