import { reserve } from '../../lib/shop.js';

export const dynamic = 'force-dynamic';

export default function Fail() {
  return reserve();
}
