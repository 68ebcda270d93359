// Under `node --input-type=module` a worker cannot start from an ES module, but it can from this one.
void import("./worker.js");
