import { reserve } from '../../lib/shop.js';

export function load() {
  return reserve();
}
