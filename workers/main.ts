// WebKit runs a worker's entry again if a chunk imports it, so this one holds nothing that a chunk could need.
import './services';
